title: Any XML payload, such as a COD Common Record
source: Extensible Markup Language (XML) 1.0
classes:
  production: [COMRECIN, COMRECOP, CRAA??IN, CRAA??OP, CRDL??IN, CRDL??OP, CRPG??IN, CRPG??OP, CRRC??OP, CRPN??OP]
format: xml
