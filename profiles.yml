# `nettarief load` fills warehouse/work/build.duckdb, so that plain `dbt build` works from the project's root.
nettarief:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('NETTARIEF_BUILD', 'warehouse/work/build.duckdb') }}"
      threads: 2
      config_options:
        autoinstall_known_extensions: false
      settings:
        preserve_insertion_order: false
    # `nettarief refresh` opens the database that this target joins, and attaches the build file to it.
    refresh:
      type: duckdb
      path: ":memory:refresh"
      database: build
      attach: [{path: build.duckdb, alias: build}]
      threads: 2
      config_options:
        autoinstall_known_extensions: false
      settings:
        search_path: build.main
        preserve_insertion_order: false
    # `nettarief refresh --engine spark` starts the session that this target joins.
    spark:
      type: spark
      method: session
      host: session
      schema: marts
      threads: 3
