"""Charts, pictures, reports and the player's data. Nothing here uses Streamlit."""
