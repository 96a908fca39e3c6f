"""From a file's bytes to text: archives, workbooks, encodings and lines."""
