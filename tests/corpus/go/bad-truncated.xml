<go:go xmlns:go="x:" xmlns:rdf="y:"><rdf:RDF><go:term rdf:about="z:1"><go:name>cut
