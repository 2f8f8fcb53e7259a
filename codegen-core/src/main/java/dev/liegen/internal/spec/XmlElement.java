package dev.liegen.internal.spec;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of an XML file, with its line. Reading one opens no other file. */
public record XmlElement(String tag, Map<String, String> attributes, List<XmlElement> children, Place place) {
    /** Robots' own parsers take a '--' in a comment, and text before the declaration. Both become blanks, so that lines stay. */
    private static final Pattern IGNORED = Pattern.compile("(?s)<!--.*?-->|<\\?xml\\s.*?\\?>");

    /** The JDK's own differ from one version to the next, and the newer ones refuse a large description of an FMU. */
    private static final Map<String, Integer> LIMITS = Map.of(
            "entityExpansionLimit", Limits.XML_ENTITIES,
            "entityReplacementLimit", Limits.FMU_DESCRIPTION_BYTES,
            "maxGeneralEntitySizeLimit", Limits.FMU_DESCRIPTION_BYTES,
            "totalEntitySizeLimit", Limits.FMU_DESCRIPTION_BYTES,
            "elementAttributeLimit", Limits.NAMES_IN_A_LIST);

    /** Prefixes are part of a name, so they need no declaration. */
    public static XmlElement parse(String text, String file, Problems problems) {
        Builder builder = new Builder(file);
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            String plain = IGNORED.matcher(text).replaceAll(part -> part.group().replaceAll("[^\n]", " "));
            SAXParser parser = factory.newSAXParser();
            for (Map.Entry<String, Integer> limit : LIMITS.entrySet())
                parser.setProperty(
                        "http://www.oracle.com/xml/jaxp/properties/" + limit.getKey(),
                        limit.getValue().toString());
            parser.parse(new InputSource(new StringReader(plain)), builder);
        } catch (SAXParseException e) {
            throw problems.fatal(
                    new Place(file, Math.max(1, e.getLineNumber()), Math.max(1, e.getColumnNumber())),
                    "this is not well-formed XML (" + e.getMessage() + "); mend it, or export the file again");
        } catch (SAXException | ParserConfigurationException | IOException e) {
            throw problems.fatal(
                    new Place(file, 1, 1),
                    "this cannot be read as XML (" + e.getMessage() + "); export the file again");
        }
        return builder.open.getFirst().children.get(0);
    }

    public List<XmlElement> all(String wanted) {
        return children.stream().filter(child -> child.tag.equals(wanted)).toList();
    }

    public Optional<XmlElement> child(String wanted) {
        return all(wanted).stream().findFirst();
    }

    public Optional<String> attribute(String name) {
        return Optional.ofNullable(attributes.get(name));
    }

    /** It and all within it. */
    Stream<XmlElement> whole() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(XmlElement::whole));
    }

    private static final class Builder extends DefaultHandler {
        final Deque<XmlElement> open = new ArrayDeque<>();
        private final String file;
        private @Nullable Locator locator;

        Builder(String file) {
            this.file = file;
            open.push(new XmlElement("", Map.of(), new ArrayList<>(), Place.of(file)));
        }

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
        }

        @Override
        public void startElement(String uri, String local, String tag, Attributes given) throws SAXParseException {
            if (open.size() > Limits.YAML_DEPTH)
                throw new SAXParseException("it is nested deeper than " + Limits.YAML_DEPTH, locator);
            Map<String, String> attributes = new HashMap<>();
            for (int k = 0; k < given.getLength(); k++) attributes.put(given.getQName(k), given.getValue(k));
            XmlElement element = new XmlElement(
                    tag,
                    attributes,
                    new ArrayList<>(),
                    new Place(file, locator == null ? 1 : locator.getLineNumber(), 1));
            open.getFirst().children.add(element);
            open.push(element);
        }

        @Override
        public void endElement(String uri, String local, String tag) {
            open.pop();
        }

        @Override
        public void skippedEntity(String name) throws SAXParseException {
            throw new SAXParseException(
                    "the entity " + name + " lies in another file, and those are not read", locator);
        }
    }
}
