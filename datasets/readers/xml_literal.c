#include "datasets/readers/xml_literal.h"

static void add_escaped(Buffer *out, Text text, const char *special) {
    for (size_t i = 0; i < text.length; i++) {
        const char c = text.data[i];
        if (!char_in(c, special))
            buffer_add_char(out, c);
        else if (char_is_space(c))
            buffer_printf(out, "&#x%X;", (unsigned)c);
        else
            buffer_add_text(out, c == '&'   ? "&amp;"
                                 : c == '<' ? "&lt;"
                                 : c == '>' ? "&gt;"
                                            : "&quot;");
    }
}

static void add_name(Buffer *out, const char *before, const char *prefix, const char *local) {
    buffer_printf(out, "%s%s%s%s", before, prefix, *prefix && *local ? ":" : "", local);
}

static void add_attribute(Buffer *out, const char *prefix, const char *local, Text value) {
    add_name(out, " ", prefix, local);
    buffer_add_text(out, "=\"");
    add_escaped(out, value, "&<\"\t\n\r");
    buffer_add_char(out, '"');
}

/* A namespace is declared where it is first used. */
static void declare(XmlLiteral *literal, XmlName name, size_t depth) {
    const char *in_force = "";
    for (size_t i = 0; i < literal->declared.count; i++)
        if (text_equal(literal->declared.items[i].prefix, name.prefix))
            in_force = literal->declared.items[i].uri;
    if (!text_equal(in_force, name.uri) && !text_equal(name.prefix, "xml"))
        ARRAY_PUSH(literal->declared,
                   (XmlDeclaration){depth, text_copy(name.prefix), text_copy(name.uri)});
}

static int compare_declarations(const void *a, const void *b) {
    return strcmp(((const XmlDeclaration *)a)->prefix, ((const XmlDeclaration *)b)->prefix);
}

static int compare_attributes(const void *a, const void *b) {
    const XmlName *first = &((const XmlAttribute *)a)->name,
                  *second = &((const XmlAttribute *)b)->name;
    const int order = strcmp(first->uri, second->uri);
    return order ? order : strcmp(first->local, second->local);
}

static bool check_prefix(XmlName name, Error *error) {
    return !*name.prefix || *name.uri ||
           FAIL(error, "the prefix '%s:' is not declared", name.prefix);
}

bool xml_literal_start(XmlLiteral *literal, const XmlElement *element, Buffer *out, Error *error) {
    const size_t inherited = literal->declared.count;
    ARRAY(XmlAttribute) attributes = {0};
    bool ok = check_prefix(element->name, error);
    declare(literal, element->name, element->depth);
    for (size_t i = 0; i < element->attribute_count; i++) {
        ARRAY_PUSH(attributes, element->attributes[i]);
        ok = ok && check_prefix(element->attributes[i].name, error);
        if (*element->attributes[i].name.prefix)
            declare(literal, element->attributes[i].name, element->depth);
    }
    add_name(out, "<", element->name.prefix, element->name.local);
    if (literal->declared.count > inherited)
        memory_sort(literal->declared.items + inherited, literal->declared.count - inherited,
                    sizeof(XmlDeclaration), compare_declarations);
    for (size_t i = inherited; i < literal->declared.count; i++)
        add_attribute(out, "xmlns", literal->declared.items[i].prefix,
                      text_of(literal->declared.items[i].uri));
    ARRAY_SORT(attributes, compare_attributes);
    for (size_t i = 0; i < attributes.count; i++)
        add_attribute(out, attributes.items[i].name.prefix, attributes.items[i].name.local,
                      attributes.items[i].value);
    buffer_add_char(out, '>');
    free(attributes.items);
    return ok;
}

static void forget_from(XmlLiteral *literal, size_t depth) {
    while (literal->declared.count &&
           literal->declared.items[literal->declared.count - 1].depth >= depth) {
        const XmlDeclaration gone = literal->declared.items[--literal->declared.count];
        free(gone.prefix);
        free(gone.uri);
    }
}

void xml_literal_end(XmlLiteral *literal, const XmlElement *element, Buffer *out) {
    add_name(out, "</", element->name.prefix, element->name.local);
    buffer_add_char(out, '>');
    forget_from(literal, element->depth);
}

void xml_literal_text(Text text, Buffer *out) {
    add_escaped(out, text, "&<>\r");
}

void xml_literal_aside(const char *target, Text text, Buffer *out) {
    if (target)
        buffer_printf(out, "<?%s%s", target, text.length ? " " : "");
    else
        buffer_add_text(out, "<!--");
    buffer_add(out, text.data, text.length);
    buffer_add_text(out, target ? "?>" : "-->");
}

void xml_literal_free(XmlLiteral *literal) {
    forget_from(literal, 0);
    free(literal->declared.items);
}
