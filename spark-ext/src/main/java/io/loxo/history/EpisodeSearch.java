package io.loxo.history;

import io.loxo.functions.EpisodeFunctions.Fields;
import io.loxo.functions.TableFunction;
import io.loxo.track.EpisodeFinder;
import io.loxo.track.Follower;
import io.loxo.track.Gaps;
import io.loxo.types.SpatialTypes;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** A call of track_episodes. The period is in microseconds. */
record EpisodeSearch(double metres, long period, Gaps gaps) implements Search {
    @Override
    public TableFunction function() {
        return TableFunction.TRACK_EPISODES;
    }

    @Override
    public StructType columns(List<DataType> ids) {
        return new StructType()
                .add("id", ids.get(0))
                .add("state", DataTypes.StringType)
                .add("start_time", DataTypes.TimestampType)
                .add("end_time", DataTypes.TimestampType)
                .add("metres", DataTypes.DoubleType)
                .add("point", SpatialTypes.GEOGPOINT)
                .add("track", SpatialTypes.TRACK);
    }

    @Override
    public Follower follower(Object id, @Nullable IndexedZones zones, Consumer<InternalRow> found) {
        return new EpisodeFinder(metres, period, gaps, episode -> found.accept(row(id, Fields.of(episode))));
    }

    private static InternalRow row(Object id, Fields episode) {
        return new GenericInternalRow(new @Nullable Object[] {
            id,
            UTF8String.fromString(episode.state()),
            episode.startTime(),
            episode.endTime(),
            episode.metres(),
            episode.point(),
            episode.track()
        });
    }
}
