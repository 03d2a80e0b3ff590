-- In a host: the checks that a refresh warns of. The command line has Great Expectations run them.
{{ config(enabled=is_guest(), severity='warn') }}

{{ implausible_measures('warn') }}
