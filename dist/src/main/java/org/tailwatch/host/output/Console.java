package org.tailwatch.host.output;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command's two streams: results as a table or as JSON on one, warnings on the other. */
public final class Console {
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private static final JsonSerializer<Double> FINITE_OR_NULL =
            (number, type, context) -> Double.isFinite(number) ? new JsonPrimitive(number) : JsonNull.INSTANCE;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    /** Writes one line, whatever the message quotes. */
    public static void warn(PrintWriter err, String message) {
        err.println("tailwatch: " + printable(message));
    }

    public static String printable(String text) {
        return CONTROLS.matcher(text).replaceAll("?");
    }

    public void warn(String message) {
        warn(err(), message);
    }

    public boolean isJson() {
        return json;
    }

    public PrintWriter out() {
        return requireNonNull(command).commandLine().getOut();
    }

    public PrintWriter err() {
        return requireNonNull(command).commandLine().getErr();
    }

    /** Prints one of two forms of a result. The JSON is that of a record's fields, with null for a missing number. */
    public void print(Record asJson, Table... asTables) {
        print(asJson, Map.of(), asTables);
    }

    /** The same, with further fields in the JSON. */
    public void print(Record asJson, Map<String, ?> further, Table... asTables) {
        PrintWriter out = out();
        if (json) {
            Gson gson = new GsonBuilder()
                    .serializeNulls()
                    .registerTypeAdapter(Double.class, FINITE_OR_NULL)
                    .registerTypeAdapter(double.class, FINITE_OR_NULL)
                    .disableHtmlEscaping()
                    .setPrettyPrinting()
                    .create();
            JsonObject fields = gson.toJsonTree(asJson).getAsJsonObject();
            further.forEach((name, value) -> fields.add(name, gson.toJsonTree(value)));
            out.println(gson.toJson(fields));
        } else {
            out.print(Stream.of(asTables)
                    .map(Table::render)
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining(System.lineSeparator())));
        }
    }

    /** A constant as options and results spell it. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** A number for a JSON result. */
    public static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }
}
