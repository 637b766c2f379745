"""The chips as seen from the wire.

Written from the datasheets apart from the driver, with which it shares no constant.
"""
