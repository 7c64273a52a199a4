/* Universities after the profile of the Lehigh University Benchmark, as Turtle. The prefix `d:`
 * stands for the department at hand. */
#include "datasets/generators/generator.h"
#include "datasets/generators/lubm_schema.h"
#include "datasets/vocabulary.h"

#include <stdio.h>

enum { DEGREE_UNIVERSITIES = 1000, PROFESSOR_RANKS = 3, RANKS = 4 };

static const struct {
    const char *name;
    uint32_t fewest, most, fewest_papers, most_papers;
} ranks[RANKS] = {
    {"FullProfessor", 7, 10, 15, 20},
    {"AssociateProfessor", 10, 14, 10, 18},
    {"AssistantProfessor", 8, 11, 5, 10},
    {"Lecturer", 5, 7, 0, 5},
};

typedef struct {
    uint32_t rank, number, papers;
} Teacher;

typedef struct {
    Random *random;
    Buffer *out;
    char host[48];
    ARRAY(Teacher) faculty;
    uint32_t professors, courses, graduate_courses;
} Department;

static void start_person(const Department *d, const char *class, uint32_t number) {
    buffer_printf(d->out,
                  "d:%s%u a ub:%s ; ub:name \"%s%u\" ;\n"
                  "  ub:emailAddress \"%s%u@%s\" ; ub:telephone \"xxx-xxx-xxxx\"",
                  class, number, class, class, number, class, number, d->host);
}

static void add_degree(const Department *d, const char *degree) {
    buffer_printf(d->out, " ;\n  ub:%sDegreeFrom <http://www.University%u.edu>", degree,
                  random_below(d->random, DEGREE_UNIVERSITIES));
}

static void add_teaching(const Department *d, const char *class, uint32_t *next) {
    for (uint32_t left = random_between(d->random, 1, 2); left; left--)
        buffer_printf(d->out, " ;\n  ub:teacherOf d:%s%u", class, (*next)++);
}

static void add_paper(const Department *d, Teacher author, uint32_t paper) {
    buffer_printf(d->out, "<http://www.%s/%s%u/Publication%u>", d->host, ranks[author.rank].name,
                  author.number, paper);
}

static void write_teacher(Department *d, Teacher teacher) {
    const char *rank = ranks[teacher.rank].name;
    start_person(d, rank, teacher.number);
    buffer_printf(d->out, " ;\n  ub:worksFor <http://www.%s>", d->host);
    if (d->faculty.count == 0)
        buffer_printf(d->out, " ; ub:headOf <http://www.%s>", d->host);
    if (teacher.rank < PROFESSOR_RANKS)
        buffer_printf(d->out, " ; ub:researchInterest \"Research%u\"", random_below(d->random, 30));
    add_degree(d, "undergraduate");
    add_degree(d, "masters");
    add_degree(d, "doctoral");
    add_teaching(d, "Course", &d->courses);
    add_teaching(d, "GraduateCourse", &d->graduate_courses);
    buffer_add_text(d->out, " .\n");
    for (uint32_t paper = 0; paper < teacher.papers; paper++) {
        add_paper(d, teacher, paper);
        buffer_printf(d->out,
                      " a ub:Publication ; ub:name \"Publication%u\" ; "
                      "ub:publicationAuthor d:%s%u .\n",
                      paper, rank, teacher.number);
    }
    ARRAY_PUSH(d->faculty, teacher);
    d->professors += teacher.rank < PROFESSOR_RANKS;
}

static void start_student(const Department *d, bool graduate, uint32_t number) {
    const uint32_t offered = graduate ? d->graduate_courses : d->courses;
    start_person(d, graduate ? "GraduateStudent" : "UndergraduateStudent", number);
    buffer_printf(d->out, " ;\n  ub:memberOf <http://www.%s>", d->host);
    uint32_t course = random_below(d->random, offered);
    for (uint32_t left = random_between(d->random, 2, 4) - graduate; left; left--) {
        buffer_printf(d->out, " ;\n  ub:takesCourse d:%sCourse%u", graduate ? "Graduate" : "",
                      course);
        /* Short strides cannot come round to the same course. */
        course = (course + random_between(d->random, 1, offered / 4)) % MAX(offered, 1);
    }
    if (graduate || random_percent(d->random, 20)) {
        const Teacher advisor = d->faculty.items[random_below(d->random, d->professors)];
        buffer_printf(d->out, " ;\n  ub:advisor d:%s%u", ranks[advisor.rank].name, advisor.number);
    }
}

static void write_graduates(const Department *d) {
    const uint32_t faculty = (uint32_t)d->faculty.count;
    const uint32_t count = random_between(d->random, 3 * faculty, 4 * faculty);
    const uint32_t teaching = random_between(d->random, (count + 4) / 5, count / 4);
    const uint32_t researching = random_between(d->random, (count + 3) / 4, count / 3);
    for (uint32_t i = 0; i < count; i++) {
        start_student(d, true, i);
        add_degree(d, "undergraduate");
        if (i < teaching)
            buffer_printf(d->out,
                          " ;\n  a ub:TeachingAssistant ; ub:teachingAssistantOf d:Course%u",
                          i % MAX(d->courses, 1));
        else if (i < teaching + researching)
            buffer_add_text(d->out, " ;\n  a ub:ResearchAssistant");
        buffer_add_text(d->out, " .\n");
        for (uint32_t left = random_between(d->random, 0, 5); left; left--) {
            const Teacher author = d->faculty.items[random_below(d->random, d->professors)];
            add_paper(d, author, random_below(d->random, author.papers));
            buffer_printf(d->out, " ub:publicationAuthor d:GraduateStudent%u .\n", i);
        }
    }
}

static void write_courses(const Department *d, const char *class, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        buffer_printf(d->out, "d:%s%u a ub:%s ; ub:name \"%s%u\" .\n", class, i, class, class, i);
}

static void write_department(Random *random, uint32_t university, uint32_t number, Buffer *out) {
    Department d = {.random = random, .out = out};
    snprintf(d.host, sizeof d.host, "Department%u.University%u.edu", number, university);
    buffer_printf(out,
                  "@prefix d: <http://www.%s/> .\n"
                  "<http://www.%s> a ub:Department ; ub:name \"Department%u\" ;\n"
                  "  ub:subOrganizationOf <http://www.University%u.edu> .\n",
                  d.host, d.host, number, university);
    for (uint32_t i = random_between(random, 10, 20); i > 0; i--)
        buffer_printf(out,
                      "d:ResearchGroup%u a ub:ResearchGroup ; ub:subOrganizationOf "
                      "<http://www.%s> .\n",
                      i - 1, d.host);
    for (uint32_t rank = 0; rank < RANKS; rank++) {
        const uint32_t count = random_between(random, ranks[rank].fewest, ranks[rank].most);
        for (uint32_t i = 0; i < count; i++)
            write_teacher(&d, (Teacher){rank, i,
                                        random_between(random, ranks[rank].fewest_papers,
                                                       ranks[rank].most_papers)});
    }
    write_courses(&d, "Course", d.courses);
    write_courses(&d, "GraduateCourse", d.graduate_courses);
    const uint32_t faculty = (uint32_t)d.faculty.count;
    const uint32_t undergraduates = random_between(random, 8 * faculty, 14 * faculty);
    for (uint32_t i = 0; i < undergraduates; i++) {
        start_student(&d, false, i);
        buffer_add_text(out, " .\n");
    }
    write_graduates(&d);
    free(d.faculty.items);
}

static void write_university(void *random, uint32_t number, Buffer *out) {
    for (uint32_t i = 0; number == 0 && i < DEGREE_UNIVERSITIES; i++)
        buffer_printf(out, "<http://www.University%u.edu> a ub:University .\n", i);
    buffer_printf(out,
                  "<http://www.University%u.edu> a ub:University ; ub:name \"University%u\" .\n",
                  number, number);
    const uint32_t departments = random_between(random, 15, 25);
    for (uint32_t i = 0; i < departments; i++)
        write_department(random, number, i, out);
}

bool generate_lubm(double scale, uint64_t seed, FileVisitor visitor, Error *error) {
    if (scale != (uint32_t)scale)
        return FAIL(error, "lubm:N takes a whole number of universities");
    GeneratedFile file = {.name = "schema.ttl",
                          .head = "# Generated by rdfbench. Not real data.\n"
                                  "@prefix rdf: <" NS_RDF "> .\n@prefix rdfs: <" NS_RDFS "> .\n"
                                  "@prefix ub: <" NS_UB "> .\n",
                          .tail = "",
                          .count = lubm_schema_entries(),
                          .write_item = lubm_write_schema_entry,
                          .context = &(Random){seed}};
    if (!generator_visit(file, visitor, error))
        return false;
    file.name = "universities.ttl";
    file.count = (uint32_t)scale;
    file.write_item = write_university;
    return generator_visit(file, visitor, error);
}
