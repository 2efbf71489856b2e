"""How any picture is described and painted. Nothing here knows the Seminar Assignment Problem."""
