package org.pleat.spark;

import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.jspecify.annotations.Nullable;

/** What Pleat adds to the configuration that spark-submit has made. */
final class Settings {
    private Settings() {}

    static SparkConf of(@Nullable String master, int threads) {
        SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "pleat-spark");
        String url = master != null ? master : conf.get("spark.master", "local[*]");
        conf.setMaster(url.equals("local[*]") ? "local[" + threads + "]" : url);
        if (url.startsWith("local")) {
            // A sweep on one machine has no reason to listen to the network.
            conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.ui.enabled", "false");
        }
        // Deeply nested expressions need the stack that the launcher gives them.
        String options = "spark.executor.extraJavaOptions";
        return conf.set(options, "-Xss16m " + conf.get(options, ""))
                .set("spark.serializer", JavaSerializer.class.getName())
                .set("spark.ui.showConsoleProgress", "false");
    }
}
