package org.tailwatch.bundles.engine;

import java.util.HashMap;
import java.util.Map;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.metatype.annotations.Designate;
import org.tailwatch.api.ConfigException;
import org.tailwatch.engine.config.EngineSpec;
import org.tailwatch.engine.support.Log;

/** Runs the engine with the keys of its configuration. A mistake in them is logged, and stops nothing. */
@Component(
        immediate = true,
        service = {},
        configurationPid = EngineComponent.PID)
@Designate(ocd = EngineKeys.class)
public final class EngineComponent {
    static final String PID = "org.tailwatch.engine";

    private final BundleContext context;
    private final LogTracker logs;
    private final LastGoodKeys lastGood;
    private Map<String, String> keys;
    private RunningEngine engine;

    @Activate
    public EngineComponent(BundleContext context, Map<String, Object> properties) throws InvalidSyntaxException {
        this.context = context;
        logs = new LogTracker(context);
        logs.open();
        lastGood = new LastGoodKeys(context, PID);
        Map<String, String> given = keysOf(properties);
        keys = isSound(given) ? given : lastGood.inPlaceOf(given).orElse(Map.of());
        try {
            engine = new RunningEngine(context, keys);
        } catch (RuntimeException e) {
            logs.close();
            throw e;
        }
    }

    @Modified
    void modified(Map<String, Object> properties) throws InvalidSyntaxException {
        Map<String, String> given = keysOf(properties);
        if (!isSound(given)) {
            lastGood.keep(given, keys);
        } else if (!EngineSpec.parse(given)
                .toString()
                .equals(EngineSpec.parse(keys).toString())) {
            engine.stop();
            keys = given;
            engine = new RunningEngine(context, keys);
        }
    }

    @Deactivate
    void deactivate() {
        engine.stop();
        LateClasses.load(context.getBundle());
        logs.close();
    }

    /** A framework property stands in for a key that the configuration lacks, so a launcher needs no Config Admin. */
    private Map<String, String> keysOf(Map<String, Object> properties) {
        Map<String, String> given = new HashMap<>(FrameworkKeys.ofEngine(properties));
        EngineSpec.KEYS.forEach(key -> given.computeIfAbsent(key, unused -> context.getProperty(PID + "." + key)));
        return given;
    }

    private static boolean isSound(Map<String, String> given) {
        try {
            EngineSpec.parse(given);
            return true;
        } catch (ConfigException mistake) {
            Log.warning("the engine keeps its last good keys: " + mistake.getMessage());
            return false;
        }
    }
}
