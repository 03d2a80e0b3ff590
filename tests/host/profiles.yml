host:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: host.duckdb
      threads: 2
      settings: {TimeZone: America/New_York}
    spark:
      type: spark
      method: session
      host: session
      schema: main
      threads: 3
      server_side_parameters:
        spark.sql.analyzer.maxIterations: "500"
        spark.sql.catalogImplementation: in-memory
        spark.sql.session.timeZone: America/New_York
        spark.sql.shuffle.partitions: "2"
        spark.driver.bindAddress: 127.0.0.1
        spark.driver.host: 127.0.0.1
        spark.ui.enabled: "false"
