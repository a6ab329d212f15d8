package org.sarseg.server.wps;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.wps.ExecuteRequest.InputValue;

/** Reads a wps:Execute document. */
final class ExecuteXmlReader {
  private ExecuteXmlReader() {}

  static ExecuteRequest read(XmlElement execute, RequestContext context) throws IOException {
    WpsProtocol.checkCommon(execute::findAttribute);
    ProcessSpec process = context.process(OgcElements.requireText(execute, "Identifier"));
    ResponseForm form = readResponseForm(process, execute);
    List<InputValue> inputs = new ArrayList<>();
    for (XmlElement element : OgcElements.all(execute, "DataInputs", "Input")) {
      readInput(process.input(OgcElements.requireText(element, "Identifier")), element, context)
          .ifPresent(inputs::add);
    }
    return new ExecuteRequest(process, inputs, form);
  }

  /** Returns nothing for an empty value, which is how some clients send a blank field. */
  private static Optional<InputValue> readInput(
      Input<?> input, XmlElement element, RequestContext context) throws IOException {
    Optional<XmlElement> reference = OgcElements.first(element, "Reference");
    Optional<String> part =
        reference.flatMap(found -> found.findAttribute("href")).filter(Attachments::areMeantBy);
    if (part.isPresent()) {
      return context
          .attachments()
          .take(input.name(), part.get())
          .map(upload -> new InputValue(input, upload, ""));
    }
    if (reference.isPresent()) {
      return Optional.of(readReference(input, reference.get(), context));
    }
    for (XmlElement data : OgcElements.all(element, "Data", "ComplexData")) {
      if (data.contentFile().isPresent()) {
        Path file = data.contentFile().get();
        return Optional.of(new InputValue(input, new ValueSource.Upload(file), ""))
            .filter(upload -> file.toFile().length() > 0);
      }
    }
    return OgcElements.first(element, "Data", "LiteralData")
        .orElseThrow(
            () ->
                OwsException.invalid(
                    input.name(),
                    input.name() + " has no value. Give LiteralData, ComplexData or a Reference."))
        .text()
        .transform(Optional::of)
        .filter(text -> !text.isEmpty())
        .map(text -> new InputValue(input, new ValueSource.Literal(text), ""));
  }

  private static InputValue readReference(
      Input<?> input, XmlElement reference, RequestContext context) throws IOException {
    String href = reference.findAttribute("href").orElseThrow(() -> OwsException.missing("href"));
    Map<String, String> headers = new LinkedHashMap<>();
    for (XmlElement header : OgcElements.all(reference, "Header")) {
      header
          .findAttribute("key")
          .ifPresent(key -> headers.put(key, header.findAttribute("value").orElse("")));
    }
    ReferenceResolver resolver = new ReferenceResolver(context, input.name());
    Optional<Path> body = OgcElements.first(reference, "Body").flatMap(XmlElement::contentFile);
    Optional<String> bodyHref =
        OgcElements.first(reference, "BodyReference").flatMap(e -> e.findAttribute("href"));
    if (body.isEmpty() && bodyHref.isPresent()) {
      body = Optional.of(resolver.fetchBody(bodyHref.get()));
    }
    return new InputValue(input, resolver.resolve(href, headers, body), href);
  }

  private static ResponseForm readResponseForm(ProcessSpec process, XmlElement execute) {
    List<XmlElement> raw = OgcElements.all(execute, "ResponseForm", "RawDataOutput");
    if (!raw.isEmpty()) {
      return ResponseForm.raw(process, readOutputDefinition(raw.get(0)));
    }
    Optional<XmlElement> document = OgcElements.first(execute, "ResponseForm", "ResponseDocument");
    return ResponseForm.document(
        process,
        document.stream()
            .flatMap(d -> OgcElements.all(d, "Output").stream())
            .map(ExecuteXmlReader::readOutputDefinition)
            .toList(),
        name -> document.flatMap(found -> found.findAttribute(name)));
  }

  private static ResponseForm.OutputDefinition readOutputDefinition(XmlElement output) {
    return new ResponseForm.OutputDefinition(
        OgcElements.requireText(output, "Identifier"), output::findAttribute);
  }
}
