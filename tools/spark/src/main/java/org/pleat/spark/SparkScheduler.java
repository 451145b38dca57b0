package org.pleat.spark;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.pleat.spec.text.InputException;
import org.pleat.study.plan.Scheduler;
import scala.Function1;
import scala.collection.Iterator;
import scala.runtime.BoxedUnit;

/** Solves designs as Spark's tasks. Spark repeats those of a lost executor, and reports each task once. */
record SparkScheduler(SparkConf settings) implements Scheduler {
    /** Up to here a task is one design, so that a lost one costs least. The driver keeps a record of every task. */
    private static final int MOST_TASKS = 20_000;

    @Override
    public <D extends Serializable, R extends Serializable> void solve(
            Task<D, R> job, List<D> designs, Consumer<R> sink) {
        try (JavaSparkContext spark = new JavaSparkContext(settings)) {
            ExecutorJars.find().forEach(jar -> spark.addJar(jar.toUri().toString()));
            Broadcast<Task<D, R>> shared = spark.broadcast(job);
            JavaRDD<List<R>> tasks = spark.parallelize(designs, Math.min(designs.size(), MOST_TASKS))
                    .map(design -> shared.value().solve(design))
                    .glom();
            // Unlike collect, this hands over each task's outcomes as it ends, so a killed driver loses none of them.
            spark.sc()
                    .<List<R>, List<R>>runJob(
                            tasks.rdd(),
                            new Only<>(),
                            (task, outcomes) -> {
                                outcomes.forEach(sink);
                                return BoxedUnit.UNIT;
                            },
                            tasks.classTag());
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            throw explain(e);
        }
    }

    private InputException explain(Exception problem) {
        for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException own) {
                return own;
            }
        }
        String reason = String.valueOf(problem.getMessage()).lines().findFirst().orElse("");
        return new InputException("Spark at " + settings.get("spark.master") + " could not run the sweep: " + reason)
                .help("finished designs are stored, and the same command goes on with the rest");
    }

    /** The one element of a partition. */
    private static final class Only<T> implements Function1<Iterator<T>, T>, Serializable {
        @Override
        public T apply(Iterator<T> partition) {
            return partition.next();
        }
    }
}
