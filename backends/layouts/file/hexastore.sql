/* After Weiss, Karras and Bernstein, "Hexastore: Sextuple Indexing for Semantic Web Data
   Management": a dictionary, and the triples in all six orders. The paper nests vectors in memory,
   and lets two orders share their last lists. Here each order is a B-tree of its own. */

-- load on sqlite
CREATE TABLE term (id INTEGER PRIMARY KEY, term TEXT);
INSERT INTO term SELECT id, term FROM input_term;
CREATE TABLE triple (s INTEGER, p INTEGER, o INTEGER, PRIMARY KEY (s, p, o)) WITHOUT ROWID;
INSERT INTO triple SELECT s, p, o FROM input_triple;

-- load on postgres
CREATE TABLE term AS SELECT id, term FROM input_term;
CREATE TABLE triple AS SELECT s, p, o FROM input_triple;

-- index on sqlite
CREATE INDEX term_term ON term (term);

-- index on postgres
CREATE UNIQUE INDEX term_id ON term (id);
-- A B-tree refuses a term of over 2,704 bytes, and a radix tree takes any.
DO $$ BEGIN
    IF (SELECT max(octet_length(term)) FROM term) > 2600 THEN
        CREATE INDEX term_term ON term USING spgist (term);
    ELSE
        CREATE INDEX term_term ON term (term);
    END IF;
END $$;
CREATE UNIQUE INDEX spo ON triple (s, p, o);

-- index
CREATE INDEX sop ON triple (s, o, p);
CREATE INDEX pso ON triple (p, s, o);
CREATE INDEX pos ON triple (p, o, s);
CREATE INDEX osp ON triple (o, s, p);
CREATE INDEX ops ON triple (o, p, s);

-- terms
SELECT id, term FROM term

-- triples
SELECT s, p, o FROM triple
