#!/bin/bash
# A cluster-scoped init script for Databricks. LOXO_JAR is the path of loxo.jar in a volume. See docs/clusters.md.
set -euo pipefail

cp "${LOXO_JAR:?Set the environment variable LOXO_JAR to the path of loxo.jar}" "${DB_HOME:-/databricks}/jars/loxo.jar"
