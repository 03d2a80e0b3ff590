-- In a host: the checks that stop a refresh. The command line has Great Expectations run them.
{{ config(enabled=is_guest(), severity='error') }}

{{ implausible_measures('stop') }}
