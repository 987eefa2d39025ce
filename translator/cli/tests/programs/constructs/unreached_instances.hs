-- An instance of a family that nothing reaches may name what cannot be translated.
import Unreached.Source

main :: IO ()
main = print (first "abc", case wrap "abc" of Listed n -> n)
