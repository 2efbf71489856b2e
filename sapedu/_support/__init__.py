"""What serves the course without being its subject: wording, progress bars, and the files of the course."""
