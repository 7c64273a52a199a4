/* An example of a layout that answers templates itself. On PostgreSQL each class has the array of
   its ancestors, under a GIN index. That does the job of ltree, but allows several parents and
   cycles, and needs no extension. On SQLite it is a plain table of triples. */

-- load
CREATE TABLE term AS SELECT id, term FROM input_term;
CREATE TABLE triple AS SELECT s, p, o FROM input_triple;

-- load on postgres
CREATE TABLE lineage AS
WITH RECURSIVE edge AS (
    SELECT s, o FROM input_triple
    WHERE p = (SELECT id FROM input_term
               WHERE term = '<http://www.w3.org/2000/01/rdf-schema#subClassOf>')
), above (class, ancestor) AS (
    SELECT s, o FROM edge
    UNION
    SELECT above.class, edge.o FROM above JOIN edge ON edge.s = above.ancestor
)
SELECT class, array_agg(ancestor) AS ancestors FROM above GROUP BY class;

-- index
CREATE UNIQUE INDEX term_id ON term (id);
CREATE UNIQUE INDEX triple_spo ON triple (s, p, o);
CREATE INDEX triple_pos ON triple (p, o, s);
CREATE INDEX triple_osp ON triple (o, s, p);

-- index on sqlite
CREATE INDEX term_term ON term (term);

-- index on postgres
CREATE INDEX term_term ON term USING spgist (term);
CREATE UNIQUE INDEX lineage_class ON lineage (class);
CREATE INDEX lineage_ancestors ON lineage USING gin (ancestors);

-- terms
SELECT id, term FROM term

-- triples
SELECT s, p, o FROM triple

-- template descendants on postgres
SELECT (SELECT term FROM term WHERE id = class) FROM lineage
WHERE ancestors @> ARRAY[(SELECT id FROM term WHERE term = $1)]

-- template ancestors on postgres
SELECT (SELECT term FROM term WHERE id = ancestor) FROM lineage, unnest(ancestors) AS ancestor
WHERE class = (SELECT id FROM term WHERE term = $1)

-- template is-subclass on postgres
SELECT 1 FROM lineage
WHERE class = (SELECT id FROM term WHERE term = $1)
  AND (SELECT id FROM term WHERE term = $2) = ANY (ancestors)
