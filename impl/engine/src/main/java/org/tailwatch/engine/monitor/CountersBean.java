package org.tailwatch.engine.monitor;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.management.Attribute;
import javax.management.AttributeList;
import javax.management.AttributeNotFoundException;
import javax.management.DynamicMBean;
import javax.management.MBeanAttributeInfo;
import javax.management.MBeanInfo;
import javax.management.ReflectionException;
import org.tailwatch.api.monitor.Counter;

/** The catalogue of counters as read-only attributes: {@code WORST_BAR_NS} is {@code WorstBarNs}. */
final class CountersBean implements DynamicMBean {
    private static final Map<String, Counter> BY_ATTRIBUTE = new LinkedHashMap<>();

    static {
        for (Counter counter : Counter.values()) {
            BY_ATTRIBUTE.put(
                    Stream.of(counter.name().split("_", -1))
                            .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                            .collect(Collectors.joining()),
                    counter);
        }
    }

    private final ToLongFunction<Counter> counters;

    CountersBean(ToLongFunction<Counter> counters) {
        this.counters = counters;
    }

    @Override
    public Object getAttribute(String name) throws AttributeNotFoundException {
        Counter counter = BY_ATTRIBUTE.get(name);
        if (counter == null) {
            throw new AttributeNotFoundException(name);
        }
        return counters.applyAsLong(counter);
    }

    @Override
    public AttributeList getAttributes(String[] names) {
        return new AttributeList(Stream.of(names)
                .filter(BY_ATTRIBUTE::containsKey)
                .map(name -> new Attribute(name, counters.applyAsLong(BY_ATTRIBUTE.get(name))))
                .toList());
    }

    @Override
    public void setAttribute(Attribute attribute) throws AttributeNotFoundException {
        throw new AttributeNotFoundException(attribute.getName() + " cannot be set");
    }

    @Override
    public AttributeList setAttributes(AttributeList attributes) {
        return new AttributeList();
    }

    @Override
    public Object invoke(String operation, Object[] arguments, String[] signature) throws ReflectionException {
        throw new ReflectionException(new NoSuchMethodException(operation));
    }

    @Override
    public MBeanInfo getMBeanInfo() {
        MBeanAttributeInfo[] attributes = BY_ATTRIBUTE.entrySet().stream()
                .map(entry -> new MBeanAttributeInfo(
                        entry.getKey(), "long", entry.getValue().name(), true, false, false))
                .toArray(MBeanAttributeInfo[]::new);
        return new MBeanInfo(Counter.class.getName(), "Tailwatch counters", attributes, null, null, null);
    }
}
