package org.tailwatch.host.input;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** One {@code --set KEY=VALUE}. */
record Setting(String key, String value) {
    /** Picocli's own maps would end the key at the equals sign of a symbol such as ES=F. */
    static final class Parser implements ITypeConverter<Setting> {
        @Override
        public Setting convert(String argument) {
            if (!argument.contains("=")) {
                throw new TypeConversionException("it should be in KEY=VALUE format but was " + argument);
            }
            return KeyLines.ofOption(argument);
        }
    }
}
