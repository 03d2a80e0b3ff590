"""The dashboards of `dashboards/` as pages: served, written to files, or as the page of `bill`."""
