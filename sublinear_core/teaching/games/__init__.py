"""The challenges' rules. Each is judged by queries and runs that are really made."""
