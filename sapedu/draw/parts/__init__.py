"""Boards, tables and charts that the pictures of several topics are built from."""
