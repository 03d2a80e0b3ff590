"""The accountant's dossier: writing one, and checking one."""
