"""The Spark side of a build. It runs in dbt's process, which joins the session that is started here."""

from typing import Any

from pyspark.sql import SparkSession


def start(job: dict[str, Any]) -> SparkSession:
    spark = SparkSession.builder.master(job["master"]).config(map=job["settings"]).getOrCreate()
    spark.sparkContext.setLogLevel("ERROR")
    for statement in job["statements"]:
        spark.sql(statement)
    return spark


def export(spark: SparkSession, job: dict[str, Any]) -> None:
    """The executors write each relation as Parquet; no rows pass through the driver."""
    for relation, folder in job["exports"].items():
        spark.table(relation).write.parquet(folder)
