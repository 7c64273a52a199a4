/* The namespaces and terms that rdfbench knows by name. */
#pragma once

#define NS_RDF "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
#define NS_RDFS "http://www.w3.org/2000/01/rdf-schema#"
#define NS_OWL "http://www.w3.org/2002/07/owl#"
#define NS_XSD "http://www.w3.org/2001/XMLSchema#"
#define NS_SKOS "http://www.w3.org/2004/02/skos/core#"
#define NS_DC "http://purl.org/dc/elements/1.1/"
#define NS_GO "http://www.geneontology.org/dtds/go.dtd#"
#define NS_GO_TERM "http://www.geneontology.org/go#"
#define NS_OBO "http://purl.obolibrary.org/obo/"
#define NS_OBO_IN_OWL "http://www.geneontology.org/formats/oboInOwl#"
#define NS_GENE "https://identifiers.org/"
#define NS_ODP "http://dmoz.org/rdf/"
#define NS_ODP_TOPIC "http://dmoz.org/"
#define NS_UB "http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#"

#define RDF(name) "<" NS_RDF name ">"
#define RDFS(name) "<" NS_RDFS name ">"
#define OWL(name) "<" NS_OWL name ">"
#define XSD(name) "<" NS_XSD name ">"
#define DC(name) "<" NS_DC name ">"
#define GO(name) "<" NS_GO name ">"
#define ODP(name) "<" NS_ODP name ">"

#define RDF_TYPE RDF("type")
#define RDFS_SUBCLASS RDFS("subClassOf")
#define RDFS_SUBPROPERTY RDFS("subPropertyOf")
#define RDFS_DOMAIN RDFS("domain")
#define RDFS_RANGE RDFS("range")

/* The types that make a resource a class, or a property. */
#define CLASS_TYPES RDFS("Class"), OWL("Class")
#define PROPERTY_TYPES                                                                             \
    RDF("Property"), OWL("ObjectProperty"), OWL("DatatypeProperty"), OWL("AnnotationProperty")
