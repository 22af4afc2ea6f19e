/** The commands and environments that Temml has and KaTeX 0.16 lacks. A system test of DEV compares the two. */
export const TEMML_ONLY: ReadonlySet<string> = new Set(
  `
  AE Angstrom Bot Bqty Coppa DH DJ Earth Koppa L NG Nand Nor O OE Otimes PV Perp QED Res Sampi Sqcap Sqcup Stigma TH Temml Tiny Tr
  VDash Vee Wedge Xor abs absolutevalue acomm ae anticommutator arceq arraycolsep arraystretch astrosun backcong backdprime
  backtrprime ballotx barcap barcup barvee bigcupdot bigcupplus bigdoublevee bigdoublewedge bigsqcap bigtimes blackhourglass
  bordermatrix boxast boxbox boxcircle boxslash bqty cancelto capbarcup capdot capovercup ce cent chemequilibrium circledequal
  circledparallel circledvert circlehbar class closedvarcap closedvarcup coh comm commutator concavediamond concavediamondtickleft
  concavediamondtickright coppa cp cross crossproduct cupovercap curl data dd ddddot dddot definecolor derivative dh diameter
  differential divergence dj dotminus dotproduct doublebarvee dprime dv dyad emph endtoggle eqdef eqeq eqeqeq equal equilibriumLeft
  equilibriumRight erf euro ev eval evaluated expectationvalue expval fdv female fint fullouterjoin functionalderivative grad
  gradient hourglass id iddots idotsint iiiint incoh innerproduct intBar intbar intcap intclockwise intcup interleave intlarhk intx
  invamp invlazys ketbra koppa l lAngle laplacian leftmodels leftmoon leftouterjoin lightning llangle llparenthesis longdiv
  longleftharpoondown longrightharpoonup lower lozengeminus male mapsfrom mathsfit matrix matrixel matrixelement measeq mel
  mesomerism minusdot minusfdots minusrdots multimapboth multimapinv ng norm nsubset nsupset o obar obslash oc odiv odv oe
  ogreaterthan olessthan op operp order otimeshat outerproduct overbracket overparen parr partialderivative pb pdv permil pointint
  poissonbracket pqty prescript principalvalue pu pv qall qand qas qassume qc qcc qcomma qelse qeven qfor qgiven qif qin qinteger
  qlet qodd qor qotherwise qprime qq qqtext qsince qthen qty quantity questeq qunless qusing rAngle raise rank reflectbox rightmoon
  rightouterjoin rppolint rrangle rrparenthesis sampi scoh scpolint sfrac sgn shift shneg shpos shuffle sideset sincoh smashtimes
  smiley sqint ss sslash standardstate stareq stigma strictfi strictif style sun textsc threedotcolon toggle tr triDash
  triangleminus triangleplus triangletimes tripleDash tripleDashBetweenDoubleLine tripleDashOverDoubleLine tripleDashOverLine
  trprime twocaps twocups typecolon underbracket underparen uniDash upalpha upand upbeta upchi updelta upepsilon upeta upgamma
  upiota upkappa uplambda upmu upnu upomega upomicron upphi uppi uppsi uprho upsigma uptau uptheta upupsilon upxi upzeta va var
  varclubsuit varcoppa vardiamondsuit varheartsuit variation varointclockwise varspadesuit vb vdot vectorarrow vectorbold
  vectorunit veedot veedoublebar veeeq veeonvee vqty vu wedgebar wedgedot wedgedoublebar wedgeonwedge wedgeq whitesquaretickleft
  whitesquaretickright wideparen with wn yields yieldsLeft yieldsLeftRight
`
    .trim()
    .split(/\s+/),
)

export const TEMML_ONLY_ENVIRONMENT = /\\begin\s*\{(?:multline|bordermatrix)/
