"""An ESPHome node as a bus. Only connection.py imports aioesphomeapi."""
