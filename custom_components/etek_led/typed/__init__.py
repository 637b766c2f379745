"""Reading what people type, into forms and actions alike."""
