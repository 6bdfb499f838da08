package org.tailwatch.bundles.engine;

import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.Designate;
import org.tailwatch.api.Engine;
import org.tailwatch.api.RingBook;

/** One ring book for each factory configuration of {@code org.tailwatch.book}. */
@Component(immediate = true, configurationPid = "org.tailwatch.book", configurationPolicy = ConfigurationPolicy.REQUIRE)
@Designate(ocd = BookKeys.class, factory = true)
public final class RingBookComponent {
    private final ConfiguredBook<RingBook> book;

    @Activate
    public RingBookComponent(@Reference Engine engine, BundleContext context, Map<String, Object> properties)
            throws InvalidSyntaxException {
        book = new ConfiguredBook<>(context, properties, RingBook.class, engine::openRing);
        book.open();
    }

    @Modified
    void modified(Map<String, Object> properties) {
        book.update(properties);
    }

    @Deactivate
    void deactivate() {
        book.close();
    }
}
