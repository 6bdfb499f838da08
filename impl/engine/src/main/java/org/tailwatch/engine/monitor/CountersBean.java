package org.tailwatch.engine.monitor;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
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
import javax.management.openmbean.TabularData;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.api.monitor.Health;

/** The catalogue of counters as read-only attributes: {@code WORST_BAR_NS} is {@code WorstBarNs}. The health stands beside them. */
final class CountersBean implements DynamicMBean {
    private record Value(String type, Supplier<?> source) {}

    private final Map<String, Value> attributes = new LinkedHashMap<>();

    CountersBean(ToLongFunction<Counter> counters, Supplier<Health> health) {
        for (Counter counter : Counter.values()) {
            attributes.put(
                    Stream.of(counter.name().split("_", -1))
                            .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                            .collect(Collectors.joining()),
                    new Value("long", () -> counters.applyAsLong(counter)));
        }
        String text = String.class.getName();
        attributes.put("Health", new Value(text, () -> health.get().status().name()));
        attributes.put(
                "HealthLevel",
                new Value("int", () -> Tables.levelOf(health.get().status())));
        attributes.put(
                "HealthReasons",
                new Value(text, () -> String.join("\n", health.get().reasons())));
    }

    /** Before the bean is registered. */
    void addTable(String name, Supplier<TabularData> table) {
        attributes.put(name, new Value(TabularData.class.getName(), table));
    }

    @Override
    public Object getAttribute(String name) throws AttributeNotFoundException {
        Value value = attributes.get(name);
        if (value == null) {
            throw new AttributeNotFoundException(name);
        }
        return value.source().get();
    }

    @Override
    public AttributeList getAttributes(String[] names) {
        return new AttributeList(Stream.of(names)
                .filter(attributes::containsKey)
                .map(name -> new Attribute(
                        name, requireNonNull(attributes.get(name)).source().get()))
                .toList());
    }

    @Override
    public void setAttribute(Attribute attribute) throws AttributeNotFoundException {
        throw new AttributeNotFoundException(attribute.getName() + " cannot be set");
    }

    @Override
    public AttributeList setAttributes(AttributeList given) {
        return new AttributeList();
    }

    @Override
    public Object invoke(String operation, Object[] arguments, String[] signature) throws ReflectionException {
        throw new ReflectionException(new NoSuchMethodException(operation));
    }

    @Override
    public MBeanInfo getMBeanInfo() {
        MBeanAttributeInfo[] described = attributes.entrySet().stream()
                .map(each -> new MBeanAttributeInfo(
                        each.getKey(), each.getValue().type(), each.getKey(), true, false, false))
                .toArray(MBeanAttributeInfo[]::new);
        return new MBeanInfo(Counter.class.getName(), "Tailwatch counters", described, null, null, null);
    }
}
