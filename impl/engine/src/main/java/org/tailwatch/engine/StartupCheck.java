package org.tailwatch.engine;

import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.tailwatch.api.ConfigException;
import org.tailwatch.engine.support.Log;

/** Finds what the JVM or the framework lacks before Agrona does, whose own errors do not name the cure. */
final class StartupCheck {
    private static final String UNSAFE_PACKAGE = "jdk.internal.misc";

    private StartupCheck() {}

    /** Throws with every line that has to be added. */
    static void require() {
        List<String> missing = new ArrayList<>();
        Module agrona = DirectBuffer.class.getModule();
        if (!Object.class.getModule().isExported(UNSAFE_PACKAGE, agrona)) {
            missing.add("the JVM flag --add-exports=java.base/" + UNSAFE_PACKAGE + "="
                    + (agrona.isNamed() ? agrona.getName() : "ALL-UNNAMED"));
        }
        try {
            Class.forName(UNSAFE_PACKAGE + ".Unsafe", false, StartupCheck.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            missing.add("the framework property org.osgi.framework.bootdelegation=" + UNSAFE_PACKAGE);
        }
        if (!missing.isEmpty()) {
            String message = "Tailwatch cannot start. Add " + String.join(" and ", missing);
            Log.warning(message);
            throw new ConfigException(message);
        }
    }
}
