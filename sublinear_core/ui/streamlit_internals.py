"""Every use of Streamlit's private or undocumented parts."""

from streamlit import net_util


def forbid_address_lookups() -> None:
    """Keep Streamlit from asking an outside service for this machine's address.

    It would do so to judge a connection whose Origin differs from its Host, as behind some proxies.
    """
    for lookup in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, lookup, lambda: None)
