/* Vertical partitioning, after Abadi, Marcus, Madden and Hollenbach, "Scalable Semantic Web Data
   Management Using Vertical Partitioning": a dictionary, and a table of two columns for each
   predicate, sorted by subject and indexed by object too. */

-- load on sqlite
CREATE TABLE term (id INTEGER PRIMARY KEY, term TEXT);
INSERT INTO term SELECT id, term FROM input_term;

-- load for each predicate on sqlite
CREATE TABLE p_{p} (s INTEGER, o INTEGER, PRIMARY KEY (s, o)) WITHOUT ROWID;
INSERT INTO p_{p} SELECT s, o FROM input_triple WHERE p = {p} ORDER BY s, o;

-- load on postgres
CREATE TABLE term AS SELECT id, term FROM input_term;

-- load for each predicate on postgres
CREATE TABLE p_{p} AS SELECT s, o FROM input_triple WHERE p = {p} ORDER BY s, o;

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

-- index for each predicate on postgres
CREATE UNIQUE INDEX p_{p}_so ON p_{p} (s, o);

-- index for each predicate
CREATE INDEX p_{p}_os ON p_{p} (o, s);

-- terms
SELECT id, term FROM term

-- triples for each predicate
SELECT s, o FROM p_{p}
