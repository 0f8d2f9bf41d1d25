"""Small files with two modes or several relations."""

DL = {
    "full": "dl n=4\nformat=fullmatrix\nlabels:\nann,bo,cy,di\ndata:\n0 2 0 0\n0 0 1 0\n3 0 0 0\n0 0 0 0\n",
    "embedded": "DL N=4\nLABELS EMBEDDED\nDATA:\nbo ann cy di\nann 2 0 0 0\nbo 0 0 1 0\ncy 0 3 0 0\ndi 0 0 0 0\n",
    "no diagonal": 'dl n 4, diagonal absent\nlabels: "ann" "bo"\n"cy" "di"\ndata: 2 0 0 0 1 0\n3 0 0 0 NA 1E38\n',
    "edge list": "dl n = 4 format = edgelist1\nlabels:\nann bo cy di\ndata:\n1 2 2\n2,3\n3 1 3\n",
    "named edges": "dl n=4 format=el1\nlabels embedded:\ndata:\nann bo 2\nBO cy\ncy ann 3\ndi\n",
}
VNA = {
    "strength": "*Node data\nID age\nann 3\nbo 4\ncy 5\ndi 6\n"
    "*Tie data\nfrom to strength\nann bo 2\nbo cy 1\ncy ann 3\n",
    "drawn": '*node properties\nID x y\n"di" 1 2\n*tie data\n"FROM", "TO", "talk"\n"ann", "bo", 2\nbo cy 1\ncy ann 3\n'
    "di ann 0\n*Tie properties\nFROM TO color\nann bo 255\n",
}
PROJECT = (
    "*Partition kinds\n*Vertices 4\n1\n1\n2\n2\n*Cluster some\n2\n*Network first\n"
    '*Vertices 4\n1 "ann"\n2 "bo"\n3 "cy"\n'
    '4 "di"\n*Arcs\n1 2 2\n2 3 1\n3 1 3\n*Vector size\n*Vertices 4\n1\n2\n3\n4\n'
)
ONE_MODE = {**DL, **VNA, "project": PROJECT}
"""The arcs ann → bo (2), bo → cy (1) and cy → ann (3), and the isolated node di."""

_MEMBERS = '*Vertices 6 3\n1 "ann"\n2 "bo"\n3 "cy"\n4 "choir"\n5 "chess"\n6 "polo"\n'
TWO_MODE = {
    "pajek edges": _MEMBERS + "*Edges\n1 4\n5 1\n2 5\n",
    "pajek matrix": _MEMBERS + "*Matrix\n1 1 0\n0 1 0\n0 0 0\n",
    "dl matrix": "DL\nNR=3, NC=3\nROW LABELS:\nann bo cy\nCOLUMN LABELS:\nchoir chess polo\nDATA:\n110\n010\n000\n",
    "dl embedded": "dl nr=3 nc=3 labels embedded data:\nchoir chess polo\nann 1 1 0\nbo 0 1 0\ncy 0 0 0\n",
    "dl node list": "dl nr=3 nc=3 format=nodelist2\nrow labels embedded\ncol labels:\nchoir chess polo\ndata:\n"
    "ann 1 2\nbo 2\ncy\n",
    "table": "member,choir,chess,polo\nann,1,1,0\nbo,0,1,0\ncy,0,0,0\n",
    "blank corner": ";choir;chess;polo\nann;1;1;0\nbo;0;1;0\ncy;0;0;0\n",
    "ticks": "who\tchoir\tchess\tpolo\nann\t1\t1\t\nbo\t\t1\t\ncy\t\t\t\n",
}
"""ann is in choir and chess, and bo in chess. cy and polo have no links."""

LAYERED = {
    "pajek relations": '*Vertices 4\n1 ann\n2 bo\n3 cy\n4 di\n*Arcs :1 "asks"\n1 2 2\n2 3 1\n*Arcs :2 "pays"\n1 2 4\n',
    "pajek prefixes": '*Vertices 4\n1 ann\n2 bo\n3 cy\n4 di\n*Arcs :7 "pays"\n*Arcs :1 "asks"\n*Arcs\n1: 1 2 2\n'
    "7: 1 2 4\n1: 2 3 1\n",
    "dl matrices": "dl n=4 nm=2\nlabels:\nann bo cy di\nlevel labels:\nasks pays\ndata:\n"
    "0 2 0 0\n0 0 1 0\n0 0 0 0\n0 0 0 0\n\n0 4 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 0\n",
    "dl lists": "dl n=4 nm=2 format=edgelist1\nlabels:\nann bo cy di\nmatrix labels:\nasks pays\ndata:\n"
    "1 2 2\n2 3\n!\n1 2 4\n",
    "vna relations": "*Node data\nID\ndi\n*Tie data\nfrom to asks pays\nann bo 2 4\nbo cy 1 0\n",
    "mpx": "-- a note\n#TYPE\nmultiplex\n#LAYERS\nasks,DIRECTED\npays,DIRECTED\n#EDGE ATTRIBUTES\npays,memo,STRING\n"
    "weight,NUMERIC\n#ACTORS\ndi\n#EDGES\nann,bo,asks,2\nbo,cy,asks,1\nann,bo,pays,rent,4\n",
    "mpx multilayer": "#VERSION\n3.0\n#TYPE multilayer\n#LAYERS\nasks,asks,DIRECTED\npays,pays,DIRECTED,LOOPS\n"
    "asks,pays,UNDIRECTED\n#EDGE ATTRIBUTES\nweight,NUMERIC\n#VERTICES\ndi,pays\n#EDGES\nann,asks,bo,asks,2\n"
    "bo,asks,cy,asks,1\nann,pays,bo,pays,4\nann,asks,ann,pays,1\n",
}
"""The layer asks has ann → bo (2) and bo → cy (1), and pays has ann → bo (4). di is isolated."""

SEEDS = [
    *ONE_MODE.values(),
    *TWO_MODE.values(),
    *LAYERED.values(),
    "dl n=3 nm=2 format=lowerhalf diagonal=absent\ndata:\n1\n0 2\n0\n1 1\n",
    "dl n=3 format=upperhalf labels embedded\ndata:\na b c\na 0 1 2\nb 0 3\nc 0\n",
    "dl n=3 format=nodelist1b\ndata:\n2 2 3\n0\n1 1\n",
    "dl nr=2 nc=3 nm=2 format=edgearray2\ndata:\n1 3 1 0\n2 1 2 5\n",
    "1 1 2 1 1\n2 1 3 1 2\n1 2 3 2 3\n1 1 1 2 1\n",
    "a\tlikes\tb\nb\thates\tc\nc\tlikes\ta\n",
    "from,from_layer,to,to_layer,weight\na,x,b,x,1\na,x,a,y,2\nb,y,c,y,3\n",
    ",a,b,c\na,0,0.30000000000000004,1\nb,0.3,0,2\nc,1,2,0\n",
    "who,x,y,All\na,2,0,2\nb,0,3,3\nAll,2,3,5\n",
]
