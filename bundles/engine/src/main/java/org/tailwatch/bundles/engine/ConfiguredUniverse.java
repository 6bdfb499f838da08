package org.tailwatch.bundles.engine;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.ServiceRegistration;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Universe;
import org.tailwatch.engine.handle.OpenUniverse;

/** A universe from Config Admin. Each bundle gets a view of its own, so that the books which it opens close with it. */
final class ConfiguredUniverse extends Configured {
    private final Class<? extends Universe> type;
    private final Function<BookConfig, Universe> opener;
    private @Nullable OpenUniverse universe;

    ConfiguredUniverse(
            Configurations configurations,
            Map<String, Object> properties,
            Class<? extends Universe> type,
            Function<BookConfig, Universe> opener) {
        super(configurations, "universe", properties);
        this.type = type;
        this.opener = opener;
    }

    @Override
    protected ServiceRegistration<?> open(BookConfig keys) {
        OpenUniverse opened =
                configurations.engine().names().universe(opener.apply(keys).name());
        opened.ignoreClose();
        universe = opened;
        BundleOwners owners = configurations.owners();
        return register(
                owners.perBundle(bundle -> opened.viewFor(owners.ownerOf(bundle))),
                Map.of("name", name()),
                Universe.class,
                type);
    }

    @Override
    protected boolean configure(BookConfig keys) {
        OpenUniverse open = requireNonNull(universe);
        if (type == DirectUniverse.class && open.changesInstrumentsFor(keys)) {
            throw new ConfigException(
                    "only the thread that hands a direct universe its bars can change its instruments or sectors");
        }
        open.configure(keys);
        return true;
    }

    @Override
    protected boolean hasClosed() {
        return requireNonNull(universe).driver().isClosed();
    }

    @Override
    protected void close() {
        requireNonNull(universe).closeAndAnnounce();
        universe = null;
    }
}
