"""What the pages share. `figures`, `network` and `palette` work without Streamlit."""
