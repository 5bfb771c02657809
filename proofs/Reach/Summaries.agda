{-# OPTIONS --safe #-}

open import Reach.Graph

-- Only a call during which the other thread may hand over a lock needs a summary. Sets of pairs
-- that obey the rules below are therefore closed under all well-bracketed runs.
module Reach.Summaries (graph : Graph) where

open import Prelude
open import Locks
open import Locks.Sets
open Runs graph

private variable
  a b c e r x q q′ q″ : Node
  K L : List Name

Takes : Node → Set
Takes q = ∃ λ next → Edge q next × ¬ held next ⊆ held q

-- A node of the context that holds strictly more than L frees a lock of L.
Releases : Context → List Name → Set
Releases within L = ∃ λ z → ∃ λ next →
  Edge z next × context z ≡ within × L ⊂ held z × ¬ L ⊆ held next

HandsOver : Node → Set
HandsOver q = Takes q × Releases (context q) (held q)

-- The outermost set and the summaries.
record ClosedSets : Set₁ where
  field
    Index : Set
    Pairs : Index → Node → Node → Set
    symmetric : ∀ {X a q} → Pairs X a q → Pairs X q a
    move-closed : ∀ {X a b q} → Pairs X a q → Edge a b → Allowed (held q) a b → Pairs X b q
    call-closed : ∀ {X a e r x q} → Pairs X a q → Call a e r → Exit e x → Solo (held q) e x →
      Pairs X r q
    summarised : ∀ {X a e r x q} → Pairs X a q → Call a e r → Exit e x → Solo (floor q) e x →
      HandsOver q →
      Pairs X r q ⊎ ∃ λ Y → Pairs Y e q × (∀ q′ → Pairs Y x q′ → Pairs X r q′)

module _ (sets : ClosedSets) where
  open ClosedSets sets

  private
    Leads : Node → Node → Node → Node → Set
    Leads a q b q′ = ∀ X → Pairs X a q → Pairs X b q′

    ownSolo : Solo (held q) a b → Leads a q b q
    ownSolo stays X pair = pair
    ownSolo (one then two) X pair = ownSolo two X (ownSolo one X pair)
    ownSolo (moves edge allowed) X pair = move-closed pair edge allowed
    ownSolo (returns made inside exit) X pair = call-closed pair made exit inside

    turn : Leads q a q′ b → Leads a q b q′
    turn leads X pair = symmetric (leads X (symmetric pair))

    -- The other thread has gone above the locks L and is now at q, while this one went from a to b.
    data Excursion (L : List Name) (a b q : Node) : Set where
      above : Solo L a b → L ⊂ held q → Excursion L a b q
      released : Releases (context q) L → Excursion L a b q

    -- The other thread can make its moves up to a low point, where it holds at most L, before this
    -- one starts. From there it has not moved, or is on an excursion that began by taking a lock.
    record Settled (L : List Name) (a q b q′ : Node) : Set where
      constructor settled
      field
        low : Node
        few : held low ⊆ L
        before : Solo (floor a) q low
        after : Solo (floor a) low q′
        leads : Leads a low b q′
        since : low ≡ q′ × Solo (held low) a b ⊎ Takes low × Excursion (held low) a b q′

    -- What is proved of each joint run, by induction.
    record Covered (a q b q′ : Node) : Set where
      constructor covered
      field
        run : Joint a q b q′
        leads : Leads a q b q′
        settles : Settled (held q) a q b q′
        tracks : ∀ L → L ⊂ held q → Excursion L a b q′ ⊎ Settled L a q b q′

    resting : held q′ ⊆ L → Solo (floor a) q q′ → Solo (held q′) a b → Settled L a q b q′
    resting few other own = settled _ few other stays (ownSolo own) (inl (refl , own))

    prefix : K ⊆ L → Solo K a b → Solo (floor a) q q′ → Settled K b q′ c q″ → Settled L a q c q″
    prefix fewer own other (settled low few before after leads since) =
      settled low (few ∙ fewer) (other then weaken (floor-forth own) before)
        (weaken (floor-forth own) after) (λ X → leads X ∘ ownSolo (weaken few own) X)
        (case since of λ where
          (inl (same , rest)) → inl (same , weaken few own then rest)
          (inr (taken , above rest more)) → inr (taken , above (weaken few own then rest) more)
          (inr (taken , released where′)) → inr (taken , released where′))

    goOn : Excursion L a b q → Covered b q c q′ →
      Excursion L a c q′ ⊎ Solo L a b × Settled L b q c q′
    goOn {L} (released where′) next = inl (released
      (subst (λ within → Releases within L) (solo-context (otherPart (Covered.run next))) where′))
    goOn {L} (above own more) next with Covered.tracks next L more
    ... | inl (above rest still) = inl (above (own then rest) still)
    ... | inl (released where′) = inl (released where′)
    ... | inr back = inr (own , back)

    suffix : Joint a q b q′ → Settled L a q b q′ → Covered b q′ c q″ → Settled L a q c q″
    suffix run (settled _ few before _ _ (inl (refl , own))) next =
      prefix few own before (Covered.settles next)
    suffix run (settled low few before after leads (inr (taken , away))) next with goOn away next
    ... | inr (own , back) = prefix few own (before then after) back
    ... | inl further = settled low few before
      (after then weaken (floor-forth (ownPart run)) (otherPart (Covered.run next)))
      (λ X → Covered.leads next X ∘ leads X) (inr (taken , further))

    compose : Covered a q b q′ → Covered b q′ c q″ → Covered a q c q″
    compose (covered run leads settles tracks) next =
      covered (run then Covered.run next) (λ X → Covered.leads next X ∘ leads X)
        (suffix run settles next)
        λ L more → case tracks L more of λ where
          (inr back) → inr (suffix run back next)
          (inl away) → case goOn away next of λ where
            (inl further) → inl further
            (inr (own , back)) → inr (prefix ⊆-refl own (otherPart run) back)

    ownMoves : Solo (held q) a b → Covered a q b q
    ownMoves own = covered (alone own) (ownSolo own) (resting ⊆-refl stays own)
      λ L more → inl (above (weaken (fst more) own) more)

    otherMoves : Edge q q′ → Allowed (held a) q q′ → Covered a q a q′
    otherMoves {q} {q′} {a} edge allowed = covered run leads settles tracks
      where
      run = swapped (moves edge allowed)
      leads = turn (ownSolo (moves edge allowed))

      settles : Settled (held q) a q a q′
      settles with held q′ ⊆? held q | edge-locks edge
      ... | inl few | _ = resting few (otherPart run) stays
      ... | inr grows | inl few = ⊥-elim (grows few)
      ... | inr grows | inr keeps = settled q ⊆-refl stays (otherPart run) leads
        (inr ((q′ , edge , grows) , above stays (keeps , grows)))

      tracks : ∀ L → L ⊂ held q → Excursion L a a q′ ⊎ Settled L a q a q′
      tracks L more with L ⊆? held q′ | held q′ ⊆? L
      ... | inr lost | _ = inl (released (q , q′ , edge , edge-context edge , more , lost))
      ... | inl _ | inl few = inr (resting few (otherPart run) stays)
      ... | inl keeps | inr still = inl (above stays (keeps , still))

    ownCalls : Call a e r → Exit e x → Covered e q x q′ → Covered a q r q′
    ownCalls {a} {e} {r} {x} {q} {q′} made exit (covered run _ settles tracks) =
      covered (returns made run exit)
        (λ X → Settled.leads (outside settles) X ∘
          turn (ownSolo (weaken (call-base made) (Settled.before settles))) X)
        (outside settles)
        λ L more → case tracks L more of λ where
          (inl away) → inl (around away)
          (inr back) → inr (outside back)
      where
      around : Excursion L e x q′ → Excursion L a r q′
      around (above own more) = above (returns made own exit) more
      around (released where′) = released where′

      catchUp : ∀ {low} → Solo (floor e) low q′ → Leads r low r q′
      catchUp after = turn (ownSolo (weaken (snd (snd (call-return made exit)) ∙ call-base made) after))

      across : (inside : Settled L e q x q′) → Leads a (Settled.low inside) r q′
      across (settled _ _ _ after _ (inl (_ , own))) X pair =
        catchUp after X (call-closed pair made exit own)
      across (settled _ _ _ after _ (inr (_ , above own _))) X pair =
        catchUp after X (call-closed pair made exit own)
      across (settled low _ before after leads (inr (taken , released where′))) X pair
        with summarised pair made exit (weaken (floor-back before) (ownPart run))
          (taken , subst (λ within → Releases within (held low)) (sym (solo-context after)) where′)
      ... | inl returned = catchUp after X returned
      ... | inr (Y , entered , left) = left q′ (leads Y entered)

      outside : Settled L e q x q′ → Settled L a q r q′
      outside inside@(settled low few before after _ since) =
        settled low few (weaken (base-held a ∙ call-base made) before)
          (weaken (base-held a ∙ call-base made) after) (across inside)
          (case since of λ where
            (inl (same , own)) → inl (same , returns made own exit)
            (inr (taken , away)) → inr (taken , around away))

    otherCalls : Call q e r → Exit e x → Covered e a x b → Covered a q b r
    otherCalls made exit inside =
      let covered run leads _ _ = ownCalls made exit inside
          _ , keeps , few = call-return made exit
          own = weaken (call-base made) (otherPart (Covered.run inside))
      in covered (swapped run) (turn leads) (resting few (ownPart run) (weaken few own))
        λ L (some , more) → inl (above (weaken some own) (some ∙ keeps , λ back → more (keeps ∙ back)))

    cover : Joint a q b q′ → Covered a q b q′ × Covered q a q′ b
    cover stays = ownMoves stays , ownMoves stays
    cover (one then two) =
      compose (fst (cover one)) (fst (cover two)) , compose (snd (cover one)) (snd (cover two))
    cover (swapped run) = snd (cover run) , fst (cover run)
    cover (moves edge allowed) = ownMoves (moves edge allowed) , otherMoves edge allowed
    cover (returns made inside exit) =
      ownCalls made exit (fst (cover inside)) , otherCalls made exit (fst (cover inside))

  joint-closed : ∀ X → Joint a q b q′ → Pairs X a q → Pairs X b q′
  joint-closed X run = Covered.leads (fst (cover run)) X
