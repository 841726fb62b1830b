import ch.qos.logback.classic.spi.Configurator;
import org.jspecify.annotations.NullMarked;
import org.lagfold.cli.Logging;

/** The command line. */
@NullMarked
module org.lagfold.cli {
    requires ch.qos.logback.classic;
    requires ch.qos.logback.core;
    requires info.picocli;
    requires org.lagfold.study;
    requires org.slf4j;

    opens org.lagfold.cli to
            info.picocli;

    provides Configurator with
            Logging;
}
