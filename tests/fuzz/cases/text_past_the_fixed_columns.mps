ROWS
 N  obj
                                                                   b         A L  UP $amax:   b        >                                                                      b         ATA
