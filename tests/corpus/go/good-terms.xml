<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE go:go PUBLIC "-//Example//EN" "go.dtd">
<go:go xmlns:go="http://www.geneontology.org/dtds/go.dtd#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<go:version timestamp="today"/><rdf:RDF>
<go:term rdf:about="#T:1" n_associations="3"><go:name>a & b < c &#1; &amp;</go:name>
<go:isa rdf:resource="../T 0"/><go:dbxref><go:reference><![CDATA[<x>]]></go:reference></go:dbxref>
<go:dbxref rdf:parseType="Resource"/><!-- note --></go:term>
</rdf:RDF></go:go>
