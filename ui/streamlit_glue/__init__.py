"""All that touches Streamlit's session state, the page's address, or the browser."""
