package org.tracecert.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.tracecert.certificates.Source;
import org.tracecert.certificates.check.Kind;
import org.tracecert.certificates.check.Kinds;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.json.CertificateJson;
import org.tracecert.certificates.json.JsonNames;
import org.tracecert.certificates.relational.SpooledNumbers;
import org.tracecert.tests.support.Certificates;

/** The published JSON Schema is the one that the records give, and the fixtures obey it. */
class SchemaTest {
  private static final Path PUBLISHED = Path.of("docs/certificate.schema.json");
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private final Map<String, ObjectNode> definitions = new TreeMap<>();

  @Test
  void theSchemaIsCurrent() throws IOException {
    String current = schema();
    Path fresh = Files.createDirectories(Path.of("target")).resolve(PUBLISHED.getFileName());
    Files.writeString(fresh, current);
    assertThat(Files.readString(PUBLISHED).equals(current))
        .as("%s should be a copy of %s", PUBLISHED, fresh)
        .isTrue();
  }

  @Test
  void theFixturesObeyIt() throws IOException {
    JsonSchema schema =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
            .getSchema(Certificates.parse(Files.readString(PUBLISHED)));
    for (Path fixture : FixturesTest.fixtures()) {
      ObjectNode certificate = Certificates.parse(Files.readString(fixture));
      assertThat(schema.validate(certificate)).as(fixture.toString()).isEmpty();
      assertThat(schema.validate(certificate.put("problem", 0)))
          .as(fixture.toString())
          .isNotEmpty();
    }
  }

  /** One definition per line, so that a change of format shows as a small difference. */
  private String schema() {
    List<String> kinds = new ArrayList<>();
    for (Kind<?> kind : Kinds.ALL) {
      ObjectNode object = record(kind.type());
      ObjectNode properties = object.withObjectProperty("properties");
      properties.putObject("format").put("const", kind.format());
      properties.putObject("kind").put("const", kind.name());
      properties.set("sources", list(Source.class));
      properties.set("warnings", list(String.class));
      object.withArrayProperty("required").add("format").add("kind");
      kinds.add("  " + object);
    }
    return "{\"$schema\":\"https://json-schema.org/draft/2020-12/schema\",\n\"title\":\"tracecert certificate, formats 1 to "
        + CertificateJson.FORMAT
        + "\",\n"
        + "\"oneOf\":[\n"
        + String.join(",\n", kinds)
        + "],\n\"$defs\":{\n"
        + definitions.entrySet().stream()
            .map(entry -> "  \"" + entry.getKey() + "\":" + entry.getValue())
            .collect(Collectors.joining(",\n"))
        + "}}\n";
  }

  private ObjectNode of(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      return generic.getRawType() == Map.class
          ? typed("object").set("additionalProperties", of(arguments[1]))
          : list(arguments[0]);
    }
    Class<?> plain = (Class<?>) type;
    if (plain == SpooledNumbers.class) {
      return list(int.class);
    } else if (plain.isArray() || plain == Log.class) {
      return list(plain.isArray() ? plain.getComponentType() : String.class);
    } else if (plain == String.class) {
      return typed("string");
    } else if (plain == boolean.class || plain == Boolean.class) {
      return typed("boolean");
    } else if (plain.isPrimitive() || Number.class.isAssignableFrom(plain)) {
      return typed("integer");
    }
    String name = plain.getName().replace("org.tracecert.certificates.", "").replace('$', '.');
    if (definitions.putIfAbsent(name, JSON.objectNode()) == null) {
      definitions
          .get(name)
          .setAll(
              plain.isEnum() ? words(plain) : plain.isSealed() ? variants(plain) : record(plain));
    }
    return JSON.objectNode().put("$ref", "#/$defs/" + name);
  }

  private ObjectNode record(Class<?> type) {
    ObjectNode object = typed("object").put("additionalProperties", false);
    for (RecordComponent part : type.getRecordComponents()) {
      object.withObjectProperty("properties").set(part.getName(), of(part.getGenericType()));
      if (!part.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
        object.withArrayProperty("required").add(part.getName());
      }
    }
    return object;
  }

  private ObjectNode variants(Class<?> type) {
    ObjectNode object =
        typed("object")
            .put("additionalProperties", false)
            .put("minProperties", 1)
            .put("maxProperties", 1);
    leaves(type)
        .forEach(
            variant ->
                object.withObjectProperty("properties").set(JsonNames.of(variant), of(variant)));
    return object;
  }

  private static Stream<Class<?>> leaves(Class<?> type) {
    return type.isSealed()
        ? Arrays.stream(type.getPermittedSubclasses())
            .sorted(Comparator.comparing(Class::getName))
            .flatMap(SchemaTest::leaves)
        : Stream.of(type);
  }

  private static ObjectNode words(Class<?> type) {
    ObjectNode object = JSON.objectNode();
    Arrays.stream(type.getEnumConstants())
        .forEach(
            constant -> object.withArrayProperty("enum").add(JsonNames.of((Enum<?>) constant)));
    return object;
  }

  private ObjectNode list(Type item) {
    return typed("array").set("items", of(item));
  }

  private static ObjectNode typed(String name) {
    return JSON.objectNode().put("type", name);
  }
}
