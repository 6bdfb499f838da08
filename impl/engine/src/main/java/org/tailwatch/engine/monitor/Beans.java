package org.tailwatch.engine.monitor;

import java.lang.management.ManagementFactory;
import javax.management.InstanceAlreadyExistsException;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.support.Log;

/** An engine's MBeans: {@code org.tailwatch:type=Engine}, and {@code org.tailwatch:type=Book,name="…"} for each book, or {@code type=Universe}. */
final class Beans {
    private static final String ENGINE = "org.tailwatch:type=Engine";

    private final @Nullable MBeanServer server;
    // Empty for the first engine in a JVM.
    private String engineKey = "";

    Beans(boolean enabled, CountersBean engineCounters) {
        server = enabled ? ManagementFactory.getPlatformMBeanServer() : null;
        for (int number = 2; !register(ENGINE, engineCounters); number++) {
            engineKey = ",engine=" + number;
        }
    }

    void add(String type, String name, CountersBean counters) {
        register(nameOf(type, name), counters);
    }

    void remove(String type, String name) {
        unregister(nameOf(type, name));
    }

    void close() {
        unregister(ENGINE);
    }

    /** Returns false if the name is taken. */
    private boolean register(String name, CountersBean counters) {
        try {
            if (server != null) {
                server.registerMBean(counters, new ObjectName(name + engineKey));
            }
        } catch (InstanceAlreadyExistsException taken) {
            return false;
        } catch (JMException | SecurityException e) {
            Log.warning("JMX does not show " + name + ": " + e);
        }
        return true;
    }

    private void unregister(String name) {
        try {
            if (server != null) {
                server.unregisterMBean(new ObjectName(name + engineKey));
            }
        } catch (JMException | SecurityException e) {
            Log.warning("JMX did not remove " + name + ": " + e);
        }
    }

    private static String nameOf(String type, String name) {
        return "org.tailwatch:type=" + type + ",name=" + ObjectName.quote(name);
    }
}
