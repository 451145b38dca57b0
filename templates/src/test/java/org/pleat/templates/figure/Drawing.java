package org.pleat.templates.figure;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** A figure as an XML parser reads it. */
record Drawing(Document document) {
    static Drawing of(Figure figure) {
        try {
            return new Drawing(DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(figure.svg()))));
        } catch (IOException | ParserConfigurationException | SAXException e) {
            throw new AssertionError("the figure is not well-formed XML", e);
        }
    }

    List<Element> all(String tag) {
        NodeList nodes = document.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    List<String> labels() {
        return all("text").stream().map(Element::getTextContent).toList();
    }

    /** Two coordinates for each point of a path that is one line: a move, and then relative steps. */
    static double[] points(Element path) {
        return points(path.getAttribute("d"));
    }

    static double[] points(String data) {
        double[] points = Pattern.compile("-?[\\d.]+")
                .matcher(data)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group()))
                .toArray();
        for (int i = 2; i < points.length; i++) {
            points[i] += points[i - 2];
        }
        return points;
    }
}
