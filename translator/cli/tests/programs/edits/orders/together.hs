-- roots: Shelves Warehouse
import Order
import Packing
import Supplier

main :: IO ()
main = do
  let order = Bundle [(1, Imported (Country 8))] (Choice (Item 1) [(True, Item 2), (False, Licensed (Permit 9))])
  print (parcels order, articles order, hasNoDiscount undefined)
  print (labelAll [1, 2], invoice ([7], order))
