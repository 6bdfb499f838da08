package org.tailwatch.bundles.engine;

import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.RingUniverse;

/** One component for each factory configuration. */
public final class FactoryComponents {
    private FactoryComponents() {}

    abstract static class OfConfiguration {
        private final Configured configured;

        OfConfiguration(Configured configured) {
            this.configured = configured;
            configured.configurations.add(configured);
        }

        @Modified
        protected void modified(Map<String, Object> properties) {
            configured.configurations.change(() -> configured.update(properties));
        }

        @Deactivate
        protected void deactivate() {
            configured.configurations.remove(configured);
        }
    }

    @Component(
            immediate = true,
            configurationPid = "org.tailwatch.book",
            configurationPolicy = ConfigurationPolicy.REQUIRE)
    @Designate(ocd = BookKeys.class, factory = true)
    public static final class OfRingBook extends OfConfiguration {
        @Activate
        public OfRingBook(@Reference Configurations all, Map<String, Object> properties) {
            super(new ConfiguredBook(all, properties, RingBook.class, all.engine()::openRing));
        }
    }

    @Component(
            immediate = true,
            configurationPid = "org.tailwatch.book.direct",
            configurationPolicy = ConfigurationPolicy.REQUIRE)
    @Designate(ocd = BookKeys.class, factory = true)
    public static final class OfDirectBook extends OfConfiguration {
        @Activate
        public OfDirectBook(@Reference Configurations all, Map<String, Object> properties) {
            super(new ConfiguredBook(all, properties, DirectBook.class, all.engine()::openDirect));
        }
    }

    @Component(
            immediate = true,
            configurationPid = "org.tailwatch.universe",
            configurationPolicy = ConfigurationPolicy.REQUIRE)
    @Designate(ocd = UniverseKeys.class, factory = true)
    public static final class OfRingUniverse extends OfConfiguration {
        @Activate
        public OfRingUniverse(@Reference Configurations all, Map<String, Object> properties) {
            super(new ConfiguredUniverse(all, properties, RingUniverse.class, all.engine()::openRingUniverse));
        }
    }

    @Component(
            immediate = true,
            configurationPid = "org.tailwatch.universe.direct",
            configurationPolicy = ConfigurationPolicy.REQUIRE)
    @Designate(ocd = UniverseKeys.class, factory = true)
    public static final class OfDirectUniverse extends OfConfiguration {
        @Activate
        public OfDirectUniverse(@Reference Configurations all, Map<String, Object> properties) {
            super(new ConfiguredUniverse(all, properties, DirectUniverse.class, all.engine()::openDirectUniverse));
        }
    }
}
