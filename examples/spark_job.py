"""Cuts each line of text files on Spark: spark-submit examples/spark_job.py PIPELINE.qfp INPUT OUTPUT"""

import sys

from pyspark.sql import SparkSession
from pyspark.sql.functions import arrow_udf

import qiefen

if len(sys.argv) != 4:
    sys.exit(__doc__)
pipeline_file, source, target = sys.argv[1:]

with SparkSession.builder.appName("qiefen").getOrCreate() as spark:
    # A broadcast is opened once in each Python worker, and not once for each task.
    pipeline = spark.sparkContext.broadcast(qiefen.Pipeline.load(pipeline_file))
    # Spark already runs a task on each core.
    cut = arrow_udf(lambda texts: pipeline.value.cut_arrow(texts, threads=1), "array<string>")

    lines = spark.read.text(source).withColumnRenamed("value", "text")
    lines.withColumn("words", cut("text")).write.json(target)
