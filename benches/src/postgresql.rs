pub fn parsing(){} pub fn construction(){} pub fn pomelo_build(){}
