#include "datasets/generators/lubm_schema.h"

#include "base/memory.h"

static const struct {
    const char *name, *parent;
} classes[] = {
    {"Person", NULL},
    {"Employee", "Person"},
    {"Faculty", "Employee"},
    {"Professor", "Faculty"},
    {"FullProfessor", "Professor"},
    {"AssociateProfessor", "Professor"},
    {"AssistantProfessor", "Professor"},
    {"Lecturer", "Faculty"},
    {"Student", "Person"},
    {"UndergraduateStudent", "Student"},
    {"GraduateStudent", "Student"},
    {"TeachingAssistant", "Person"},
    {"ResearchAssistant", "Person"},
    {"Organization", NULL},
    {"University", "Organization"},
    {"Department", "Organization"},
    {"ResearchGroup", "Organization"},
    {"Work", NULL},
    {"Course", "Work"},
    {"GraduateCourse", "Course"},
    {"Publication", NULL},
};

static const struct {
    const char *name, *domain, *range, *parent;
} properties[] = {
    {"name", "rdfs:Resource", "rdfs:Literal", NULL},
    {"emailAddress", "ub:Person", "rdfs:Literal", NULL},
    {"telephone", "ub:Person", "rdfs:Literal", NULL},
    {"researchInterest", "ub:Professor", "rdfs:Literal", NULL},
    {"subOrganizationOf", "ub:Organization", "ub:Organization", NULL},
    {"memberOf", "ub:Person", "ub:Organization", NULL},
    {"worksFor", "ub:Employee", "ub:Organization", "memberOf"},
    {"headOf", "ub:Professor", "ub:Department", "worksFor"},
    {"degreeFrom", "ub:Person", "ub:University", NULL},
    {"undergraduateDegreeFrom", "ub:Person", "ub:University", "degreeFrom"},
    {"mastersDegreeFrom", "ub:Person", "ub:University", "degreeFrom"},
    {"doctoralDegreeFrom", "ub:Person", "ub:University", "degreeFrom"},
    {"teacherOf", "ub:Faculty", "ub:Course", NULL},
    {"takesCourse", "ub:Student", "ub:Course", NULL},
    {"teachingAssistantOf", "ub:TeachingAssistant", "ub:Course", NULL},
    {"advisor", "ub:Student", "ub:Professor", NULL},
    {"publicationAuthor", "ub:Publication", "ub:Person", NULL},
};

uint32_t lubm_schema_entries(void) {
    return COUNT_OF(classes) + COUNT_OF(properties);
}

void lubm_write_schema_entry(void *unused, uint32_t index, Buffer *out) {
    (void)unused;
    if (index < COUNT_OF(classes)) {
        buffer_printf(out, "ub:%s a rdfs:Class", classes[index].name);
        if (classes[index].parent)
            buffer_printf(out, " ; rdfs:subClassOf ub:%s", classes[index].parent);
    } else {
        index -= (uint32_t)COUNT_OF(classes);
        buffer_printf(out, "ub:%s a rdf:Property ; rdfs:domain %s ; rdfs:range %s",
                      properties[index].name, properties[index].domain, properties[index].range);
        if (properties[index].parent)
            buffer_printf(out, " ; rdfs:subPropertyOf ub:%s", properties[index].parent);
    }
    buffer_add_text(out, " .\n");
}
