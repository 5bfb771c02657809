{-# OPTIONS --safe #-}

open import Prelude

-- A case tree covers all cases. If each split is exhaustive and exclusive, and each leaf accounts
-- for its own case, then the items of the leaves account for the root, and none is there twice.
module Shapes.CaseTree
  {World Fact Case Item : Set}
  (_≈_ : World → World → Set)
  (Holds : World → Fact → Set)
  (Within : Case → World → Set)
  (assume : Fact → Case → Case)
  (assume-sound : ∀ f c x → Within (assume f c) x ⇔ Within c x × Holds x f)
  (world : Item → World)              -- what an item exhibits
  (Good : Item → Set)                 -- what is known of it
  (StandsFor : World → Item → Set)
  (Excused : World → Set)             -- such a world needs no item
  where

open import Prelude.Evidence using (present)

Differ : Item → Item → Set
Differ i j = ¬ world i ≈ world j

record Accounts (P : World → Set) (items : List Item) : Set where
  constructor accounts
  field
    each : All (λ i → P (world i) × Good i) items
    distinct : Pairwise Differ items
    every : ∀ x → P x → Excused x ⊎ Any (StandsFor x) items

Exclusive : Case → Fact → Fact → Set
Exclusive c f g = ∀ x y → Within c x → Holds x f → Holds y g → ¬ x ≈ y

-- What a node of the tree does in a case.
data Step (c : Case) : Set where
  split : ∀ facts → (∀ x → Within c x → Any (Holds x) facts) → Pairwise (Exclusive c) facts → Step c
  leaf : ∀ items → Accounts (Within c) items → Step c

excuse : ∀ {c} → (∀ x → Within c x → Excused x) → Step c
excuse excused = leaf [] (accounts (λ ()) tt λ x within → inl (excused x within))

data Tree (Node : Set) : Set where
  tree : Node → List (Tree Node) → Tree Node

-- The trees that these nodes spell in preorder.
forest : {Node : Set} → (Node → Nat) → List Node → List (Tree Node)
forest arity = foldr (λ n rest → tree n (take (arity n) rest) ∷ drop (arity n) rest) []

private
  pairwise-++ : ∀ xs {ys} → Pairwise Differ xs → Pairwise Differ ys →
    All (λ i → All (Differ i) ys) xs → Pairwise Differ (xs ++ ys)
  pairwise-++ [] _ right _ = right
  pairwise-++ (x ∷ xs) (first , left) right across =
    (λ j → case ∈-++-split xs j of λ { (inl k) → first k ; (inr k) → across here k }) ,
    pairwise-++ xs left right λ i → across (there i)

  Branches : Case → List Fact → World → Set
  Branches c facts x = Within c x × Any (Holds x) facts

  join : ∀ {c f facts xs ys} → All (Exclusive c f) facts → Accounts (Within (assume f c)) xs →
    Accounts (Branches c facts) ys → Accounts (Branches c (f ∷ facts)) (xs ++ ys)
  join {c} {f} {facts} {xs} {ys} exclusive (accounts e₁ d₁ v₁) (accounts e₂ d₂ v₂) =
    accounts each (pairwise-++ xs d₁ d₂ across) every
    where
    each : All (λ i → Branches c (f ∷ facts) (world i) × Good i) (xs ++ ys)
    each i with ∈-++-split xs i
    ... | inl j = let within , holds = fst (assume-sound f c _) (fst (e₁ j))
                  in (within , f , here , holds) , snd (e₁ j)
    ... | inr j = let (within , g , k , holds) , good = e₂ j in (within , g , there k , holds) , good

    across : All (λ i → All (Differ i) ys) xs
    across i j = let within , holds = fst (assume-sound f c _) (fst (e₁ i))
                     (_ , _ , k , other) , _ = e₂ j
                 in exclusive k _ _ within holds other

    every : ∀ x → Branches c (f ∷ facts) x → Excused x ⊎ Any (StandsFor x) (xs ++ ys)
    every x (within , _ , here , holds) with v₁ x (snd (assume-sound f c x) (within , holds))
    ... | inl excused = inl excused
    ... | inr (i , j , stands) = inr (i , ∈-++-left j , stands)
    every x (within , g , there k , holds) with v₂ x (within , g , k , holds)
    ... | inl excused = inl excused
    ... | inr (i , j , stands) = inr (i , ∈-++-right xs j , stands)

-- The walk drops each proof at once, so that it keeps no finished case in memory.
module Walk {Node : Set} (step : ∀ c → Node → Maybe (Step c)) where

  walk : Case → Tree Node → Maybe (List Item)
  follow : ∀ c → Maybe (Step c) → List (Tree Node) → Maybe (List Item)
  branches : Case → List Fact → List (Tree Node) → Maybe (List Item)

  walk c (tree n subtrees) = follow c (step c n) subtrees

  follow c (just (split facts _ _)) subtrees = branches c facts subtrees
  follow c (just (leaf items _)) _ = just items
  follow c nothing _ = nothing

  branches c [] _ = just []
  branches c (_ ∷ _) [] = nothing
  branches c (f ∷ facts) (t ∷ ts) =
    walk (assume f c) t >>= λ xs → branches c facts ts >>= λ ys → just (xs ++ ys)

  walk-sound : ∀ c t {items} → walk c t ≡ just items → Accounts (Within c) items
  follow-sound : ∀ c s ts {items} → follow c s ts ≡ just items → Accounts (Within c) items
  branches-sound : ∀ c facts ts {items} → Pairwise (Exclusive c) facts →
    branches c facts ts ≡ just items → Accounts (Branches c facts) items

  walk-sound c (tree n subtrees) = follow-sound c (step c n) subtrees

  follow-sound c (just (leaf items proof)) _ refl = proof
  follow-sound c (just (split facts exhaustive exclusive)) ts ok =
    let accounts each distinct every = branches-sound c facts ts exclusive ok
    in accounts (λ i → fst (fst (each i)) , snd (each i)) distinct
         λ x within → every x (within , exhaustive x within)

  branches-sound c [] _ _ refl = accounts (λ ()) tt λ { _ (_ , _ , () , _) }
  branches-sound c (f ∷ facts) (t ∷ ts) (first , rest) ok
    with walk (assume f c) t in left | branches c facts ts in right | ok
  ... | just _ | just _ | refl =
    join first (walk-sound (assume f c) t left) (branches-sound c facts ts rest right)

-- The theorem, as a checker of a tree that is given in preorder.
accountFor : {Node : Set} → (Node → Nat) → (∀ c → Node → Maybe (Step c)) → ∀ c → List Node →
  Maybe (∃ (Accounts (Within c)))
accountFor arity step c preorder = do
  whole ∷ [] ← just (forest arity preorder) where _ → nothing
  items , ok ← present (Walk.walk step c whole)
  just (items , Walk.walk-sound step c whole ok)
