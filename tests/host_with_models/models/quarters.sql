select range as start from range(timestamptz '2026-01-01 00:00+01', timestamptz '2026-02-01 00:00+01', interval 15 minute)
